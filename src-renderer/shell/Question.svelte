<script lang="ts">
  import type { Answer, Question } from '../../src-main/session/api.ts';
  import Dialog from './Dialog.svelte';

  const { question, onanswer }: { question: Question; onanswer: (answer: Answer | undefined) => void } = $props();

  let text = $derived(question.field?.value);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onanswer({ choice: event.submitter?.getAttribute('value') ?? question.choices[0], text });
  }
</script>

<Dialog label={question.title} width={440} onclose={() => onanswer(undefined)}>
  <form {onsubmit}>
    <h2>{question.title}</h2>
    <p class="muted">{question.detail}</p>
    {#if question.field}
      <label>
        {question.field.label}
        <input class="input" required bind:value={text} onfocus={({ currentTarget }) => currentTarget.select()} />
      </label>
    {/if}
    <div>
      {#each question.choices as choice, index (choice)}
        <button class="button" class:primary={index === 0} value={choice}>{choice}</button>
      {/each}
      <button type="button" class="button" onclick={() => onanswer(undefined)}>Cancel</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: 10px;
    padding: 20px;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: 15px;
  }
  p {
    white-space: pre-line;
  }
  label {
    display: grid;
    gap: 4px;
  }
  div {
    display: flex;
    flex-direction: row-reverse;
    gap: 8px;
    margin-top: 10px;
  }
</style>
